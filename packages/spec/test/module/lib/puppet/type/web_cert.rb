Puppet::Type.newtype(:web_cert) do
  newparam(:name)
  newparam(:key)
  newproperty(:bits) { newvalues(/\A\d+\z/) }
  autorequire(:file) { self[:key] }
end
