# Gems that a helper loads for all specs, and that only some examples use. Those are pending.
module WebMock
  # The sandbox has no network to switch on or off.
  %i[enable! disable! reset! disable_net_connect! allow_net_connect!].each { |name| define_singleton_method(name) { |*| nil } }
  def self.method_missing(*) = raise(Pupcat::Spec::Unsupported, 'it needs the gem webmock')

  module API
    %i[stub_request a_request have_requested].each { |name| define_method(name) { |*| WebMock.method_missing } }
  end

  Pupcat::Spec::Group.include(API)
end

module BoltSpec
  module Plans
    def self.init = nil

    %i[run_plan allow_task expect_task allow_plan expect_plan allow_command expect_command allow_apply allow_any_task
       allow_any_command allow_out_message expect_out_message in_bolt_context].each do |name|
      define_method(name) { |*| raise Pupcat::Spec::Unsupported, 'it needs Bolt' }
    end
  end
  BoltContext = Plans
end
