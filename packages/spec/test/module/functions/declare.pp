function web::declare(String $name) { notify { $name: } }
