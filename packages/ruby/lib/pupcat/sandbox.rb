module Pupcat
  # WebAssembly has no programs or sockets, whatever Ruby does. These methods only give the attempt a clear error,
  # which no `rescue` can turn into a different catalog.
  module Sandbox
    def self.refuse(attempt)
      Agent.needs_host
      Frame.ask('refuse', attempt)
    end

    # Arguments may hold secrets, so only the program is named.
    def self.refuse_program(arguments)
      command = arguments.flatten.grep(String).first.to_s
      refuse("run the program '#{command[/\S+/]}'")
    end

    def self.forbid_programs(owner, *names)
      names.each { |name| owner.define_method(name) { |*arguments| Sandbox.refuse_program(arguments) } }
    end

    forbid_programs Kernel, :system, :`, :exec, :spawn, :fork
    Kernel.send(:module_function, :system, :`, :exec, :spawn, :fork)
    forbid_programs IO.singleton_class, :popen, :pipe
    forbid_programs Process.singleton_class, :spawn, :exec, :fork
  end
end
