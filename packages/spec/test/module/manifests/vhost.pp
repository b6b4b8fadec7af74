define web::vhost (String $code = "''") {
  notify { $title: message => inline_epp("<%= ${code} %>") }
}
