# shellcheck shell=bash
# Completion for bash, and for zsh after `bashcompinit`. Most words come from the program itself.
_biphase() {
  local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} choices=
  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | sed -n '/^Options:/,/^Each/s/^  \([a-z-]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(--[^ ]*\).*/\1/p')
  elif [[ $flag == --model ]]; then
    case ${COMP_WORDS[1]} in
    fit | compare | simulate | models) choices=$("$1" models --format csv | sed '1d; s/,.*//' | uniq) ;;
    solve | sweep) choices="vgo fgo gb fg vb vgo-gb" ;;
    *) choices="vgo fgo" ;;
    esac
  elif [[ $flag == --* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n "s/^  $flag \([^ ]*|[^ ]*\).*/\1/p" | tr '|' ' ')
  fi
  # shellcheck disable=SC2207 # The words have no spaces, and zsh has no mapfile.
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _biphase biphase
