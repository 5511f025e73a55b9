"""Prints the cost of the plan on the planning board at an address, once its search has ended."""

import json
import sys
import urllib.request

direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
while json.load(direct.open(sys.argv[1] + "state"))["searching"]:
    pass
print("the board's plan costs", json.load(direct.open(sys.argv[1] + "download/plan.json"))["metrics"]["rental_cost"])
