# The peer of `epp send`: so many domain checks in one session.
use strict;
use warnings;
use Net::EPP::Simple;

my ($port, $user, $pass, $cert, $key, $ca, $count) = @ARGV;
my $epp = Net::EPP::Simple->new(
    host => '127.0.0.1', port => $port, user => $user, pass => $pass, cert => $cert, key => $key, ca_file => $ca,
    verify => 1, load_config => 0, reconnect => 0,
) or die "$Net::EPP::Simple::Error\n";
for my $number (1 .. $count) {
    $epp->check_domain("name-$number.example") or die "$Net::EPP::Simple::Error\n";
}
$epp->logout;
