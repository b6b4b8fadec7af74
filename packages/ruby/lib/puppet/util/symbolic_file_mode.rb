module Puppet::Util
  # Modes such as `0644` and `u=rw,go-w`.
  module SymbolicFileMode
    OCTAL = /\A0?[0-7]{1,4}\z/
    CLAUSE = /\A[ugoa]*[-=+][-=+rstwxXugo]*\z/
    PLAIN_CLAUSE = /\A([ugoa]*)([-=+])([rwxX]*)\z/
    WHO = { 'u' => 0o700, 'g' => 0o070, 'o' => 0o007, 'a' => 0o777 }.freeze
    WHAT = { 'r' => 0o444, 'w' => 0o222, 'x' => 0o111 }.freeze

    def valid_symbolic_mode?(mode) = normalize_symbolic_mode(mode).then { |text| OCTAL.match?(text) || text.split(',', -1).all?(CLAUSE) }

    def normalize_symbolic_mode(mode)
      return mode.to_s(8) if mode.is_a?(Integer)

      OCTAL.match?(mode) ? mode.to_i(8).to_s(8) : mode
    end

    def symbolic_mode_to_int(change, start = 0, is_directory = false)
      return change if change.is_a?(Integer)
      return change.to_i(8) if change.match?(/\A[0-7]+\z/)

      change.split(/\s*,\s*/).reduce(start) do |mode, clause|
        who, operator, what = clause.match(PLAIN_CLAUSE)&.captures || Pupcat::Frame.ask('unsupported', "the file mode '#{clause}'")
        what = what.tr('X', is_directory || mode.anybits?(0o111) ? 'x' : '')
        reach = who.empty? ? 0o777 : WHO.values_at(*who.chars).reduce(:|)
        bits = WHAT.values_at(*what.chars).reduce(0, :|) & reach
        { '+' => mode | bits, '-' => mode & ~bits, '=' => (mode & ~reach) | bits }[operator]
      end
    end
  end
end
