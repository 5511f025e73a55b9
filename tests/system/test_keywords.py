"""Holds the manual's index and the editors' highlighting to grammar/keywords.hpp.

With SHOPC_UPDATE set, they are rewritten from it.
"""

import json
import os
import re
import unittest
from collections import namedtuple

from common import ROOT
from test_docs import BLOCK, anchor_of

Keyword = namedtuple("Keyword", "place word parent form meaning")
ENTRY = re.compile(r"^  \{Place::k(\w+), (.*)\},$", re.MULTILINE)
TABLE = (ROOT / "grammar/keywords.hpp").read_text(encoding="utf-8")
KEYWORDS = [Keyword(place, *json.loads(f"[{strings}]")) for place, strings in ENTRY.findall(TABLE)]

# Vim's group, TextMate's scope, and the places whose words they take.
COLOURS = [
    ("shopStatement", "keyword.control.shop", ["Statement"]),
    ("shopProperty", "storage.type.shop", ["Property", "Link"]),
    ("shopField", "variable.other.property.shop", ["MachineField", "JobField"]),
    ("shopChoice", "constant.language.shop", ["Choice"]),
]
INTRODUCTION = "# Keywords\n\nEach word of the language, with the sections that explain it.\n\n"
REFERENCE = [
    "time",
    "machines",
    "jobs",
    "money",
    "objectives",
    "estimates",
    "plans",
    "ruled-times",
    "spreadsheets",
    "language",
]


def reference_sections():
    """A link to each, and the phrases that it has in backticks."""
    for name in REFERENCE:
        page = BLOCK.sub("", (ROOT / f"docs/{name}.md").read_text(encoding="utf-8"))
        for heading, text in re.findall(r"^#+ (.*)\n((?:(?!#).*\n)*)", page, re.MULTILINE):
            yield f"[{heading}]({name}.md#{anchor_of(heading)})", re.findall(r"`([^`]+)`", text)


def use_of(keyword):
    """The pattern of a phrase in which the word has this meaning."""
    word, parent = keyword.word, keyword.parent
    return {
        "MachineField": rf"\w+\.{word}\b",
        "Link": rf"{parent} .*\b{word}\b|{word}\b",
        "Choice": rf"{parent} {word}\b|{word}$",
    }.get(keyword.place, rf"{word}\b")


def words_by_colour():
    """A word of several places takes the first colour, and an alias its parent's."""
    colours = {}
    for group, _, places in COLOURS:
        for keyword in KEYWORDS:
            if keyword.word and keyword.place in places:
                colours.setdefault(keyword.word, group)
    for keyword in KEYWORDS:
        if keyword.place == "Alias":
            colours.setdefault(keyword.word, colours[keyword.parent])
    return {group: [word for word in colours if colours[word] == group] for group, _, _ in COLOURS}


class Copies(unittest.TestCase):
    maxDiff = None

    def check(self, name, rewrite):
        path = ROOT / name
        wanted = rewrite(path.read_text(encoding="utf-8"))
        if os.environ.get("SHOPC_UPDATE"):
            path.write_text(wanted, encoding="utf-8")
        self.assertEqual(path.read_text(encoding="utf-8"), wanted)

    def test_every_entry_is_read(self):
        self.assertEqual(len(KEYWORDS), TABLE.count("{Place::"))

    def test_index(self):
        sections, index = list(reference_sections()), {}
        for keyword in filter(lambda keyword: keyword.word, KEYWORDS):
            pattern = re.compile(use_of(keyword), re.IGNORECASE)
            uses = {link: sum(bool(pattern.match(phrase)) for phrase in phrases) for link, phrases in sections}
            # Many words are also the roles of columns, which is not what they are looked up for.
            best = max(uses, key=lambda link: (uses[link] > 0 and "spreadsheets.md" not in link, uses[link]))
            self.assertGreater(uses[best], 0, f"the reference does not explain {keyword.form}")
            index.setdefault(keyword.word, {})[best] = None
        lines = "".join(f"- `{word}`: {', '.join(index[word])}\n" for word in sorted(index))
        self.check("docs/keywords.md", lambda _: INTRODUCTION + lines)

    def test_vim(self):
        lines = "".join(f"syntax keyword {group} {' '.join(words)}\n" for group, words in words_by_colour().items())
        self.check("grammar/vim/syntax/shop.vim", lambda text: re.sub(r"(syntax keyword .*\n)+", lines, text))

    def test_textmate(self):
        def rewrite(text):
            grammar, words = json.loads(text), words_by_colour()
            rules = {rule["name"]: rule for rule in grammar["patterns"]}
            for group, scope, _ in COLOURS:
                rules[scope]["match"] = rf"(?i)(?<![\w-])({'|'.join(words[group])})(?![\w-])"
            return json.dumps(grammar, indent=2) + "\n"

        self.check("grammar/vscode/shop.tmLanguage.json", rewrite)
