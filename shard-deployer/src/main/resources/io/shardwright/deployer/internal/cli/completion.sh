# Completion of shardwright for Bash and Zsh. Source this file; in Zsh, after compinit.

# Takes the words up to the cursor, and prints what the last may be. Nothing means any file.
_shardwright_choices() {
  local commands='%COMMANDS%'
  local word chosen='' previous='' current=''
  for word in "$@"; do
    previous=$current
    current=$word
    if [[ -z $chosen && " $commands " == *" $previous "* ]]; then
      chosen=$previous
    fi
  done
  case "$chosen $previous" in
%VALUES%
    *)
      case "$chosen $current" in
%OPTIONS%
        ' '*) echo "$commands" ;;
      esac
      ;;
  esac
}

if [[ -n ${ZSH_VERSION-} ]]; then
  _shardwright() {
    local choices
    choices=($(_shardwright_choices "${words[@]:0:$CURRENT}"))
    compadd -a choices || _files
  }
  compdef _shardwright shardwright
else
  _shardwright() {
    local IFS=$' \t\n' choices
    choices=$(_shardwright_choices "${COMP_WORDS[@]:0:COMP_CWORD+1}")
    COMPREPLY=($(compgen -W "$choices" -- "${COMP_WORDS[COMP_CWORD]}"))
  }
  complete -o default -F _shardwright shardwright
fi
