[Timeout.timeout(5) { |seconds| seconds }, Gem::Version.new(Psych::VERSION) > Gem::Version.new('4')]
