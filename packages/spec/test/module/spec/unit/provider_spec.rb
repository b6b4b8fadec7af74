describe 'a provider'
