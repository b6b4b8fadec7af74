Puppet::Functions.create_function(:'web::twice') do
  dispatch :twice do
    param 'Integer', :number
    optional_block_param
  end

  def twice(number)
    raise RangeError, 'too large' if number > 100

    block_given? ? yield(number * 2) : number * 2
  end
end
