random = Random.new(7); items = (1..40).to_a; [random.rand(2**40), random.rand(1.5), random.rand(3..9), random.bytes(5).bytes, random.seed, *[0, 1, 2, 3, 4, 10, 11, 50].map { |count| items.sample(count, random: random) }, (1..5000).to_a.sample(12, random: random), items.shuffle!(random: random)]
srand(3); [rand(0), rand, Random.rand(10), [1, 2, 3].shuffle, [1, 2, 3].sample(2), Random.seed, Random.srand(4), Kernel.rand(9), srand(5)]
[rand(1000), rand, (1..9).to_a.shuffle, Random.new.rand(1000), Random.new_seed, srand, rand(1000), Random.urandom(2).bytes] # unseeded
[SecureRandom.hex, SecureRandom.hex(3), SecureRandom.base64(4), SecureRandom.urlsafe_base64, SecureRandom.uuid, SecureRandom.random_number(10), SecureRandom.random_number, SecureRandom.random_number(5..9), SecureRandom.alphanumeric(20), SecureRandom.bytes(2).bytes, rand(1000)]
[2**32 - 1, 2**32, 2**32 + 7, 2**33, -5, 2**64 + 1].map { |seed| Random.new(seed).rand(1000) }
