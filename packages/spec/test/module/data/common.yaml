web::workers: 2
