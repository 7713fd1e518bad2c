#!/bin/sh
# Makes the certificate and credentials of docker-compose.yml under a directory, if they are missing.
# It prints no secret. Each step's last file marks it as done, so a run that was cut short resumes.
set -euf
cd "$1"
export LEADLINE_JAVA_OPTS=-XX:TieredStopAtLevel=1

password() {
  head -c 18 /dev/urandom | base64 | tr '+/' '-_'
}

# Writes a command's output to a file, whole or not at all.
keep() {
  file=$1
  shift
  "$@" >"$file.new"
  mv "$file.new" "$file"
}

if [ ! -f security/certificate.pem ]; then
  # shellcheck disable=SC2086 # The names are split into words on purpose.
  leadline certificate --replace gateway processor alerting console ${PUBLIC_NAMES:-}
fi
keep ward/certificate.pem cat security/certificate.pem
keep monitoring/certificate.pem cat security/certificate.pem

# Prometheus and Grafana run as other users. Only they mount this volume.
[ -f monitoring/token ] || keep monitoring/token leadline token add prometheus --role metrics --replace
[ -f monitoring/grafana-password ] || keep monitoring/grafana-password password

umask 077
[ -f ward/tokens ] || keep ward/tokens leadline device add --replace \
  bed-01 bed-02 bed-03 bed-04 bed-05 bed-06 bed-07 bed-08 bed-09 bed-10 bed-11 bed-12
if [ ! -f security/admin-made ]; then
  keep security/first-password password
  leadline user add admin --role admin --password-file security/first-password --replace
  touch security/admin-made
fi
