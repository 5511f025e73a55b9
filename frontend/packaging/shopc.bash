# Bash completion for shopc.
_shopc() {
  local word=$2 choices=
  case $3 in
    --method) choices="auto johnson palmer cds neh structured no-idle unavailability equipotential fifo spt edd" ;;
    --rental) choices="together from_start on_demand latest cheapest" ;;
    --minimize) choices="rental_cost makespan waiting flow_time tardiness late_jobs max_tardiness changes" ;;
    --emit) choices="ast shop formatted" ;;
    --rows) choices="jobs machines" ;;
    --format) choices="job-shop flexible open-shop hybrid changeovers due-dates psplib" ;;
    --color) choices="auto always never" ;;
    *)
      # With no choices, the shell completes file names.
      [[ $word == -* ]] && choices="--report --json --html --svg --csv --ics --check --emit --sequence --route --minimize
        --rental --rent --with --pareto --risk --method --explain --compare --instance --rows --time-limit --work-limit --threads
        --seed --plan --format --columns --sheet --xlsx --msproject --no-prices
        --serve --port --no-browser --language-server --stdio
        --replan --now --freeze --from --scenarios --advise --why --promise --unlimited
        --checkpoint --checkpoint-interval --resume --stats --color --quiet --help --version"
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _shopc shopc
