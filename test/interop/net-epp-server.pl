# Serves one session over mutual TLS, framed by Net::EPP::Protocol. Prints its port first.
use strict;
use warnings;
use IO::Socket::SSL;
use Net::EPP::Protocol;

my ($cert, $key, $ca) = @ARGV;
my $server = IO::Socket::SSL->new(
  LocalAddr => '127.0.0.1', LocalPort => 0, Listen => 1,
  SSL_cert_file => $cert, SSL_key_file => $key, SSL_ca_file => $ca,
  SSL_verify_mode => SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT,
) or die $SSL_ERROR;
$| = 1;
print $server->sockport, "\n";

my $client = $server->accept or die $SSL_ERROR;
my $peer = $client->peer_certificate('cn');
sub answer { Net::EPP::Protocol->send_frame($client, qq(<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">$_[0]</epp>)) }

answer('<greeting><svID>Perl</svID></greeting>');
while (my $frame = eval { Net::EPP::Protocol->get_frame($client) }) {
  my $code = $frame !~ m{</epp>\s*\z} ? 2001 : $frame =~ /<logout/ ? 1500 : 1000;
  my ($name) = $frame =~ /name>([^<]+)</;
  answer(sprintf '<response><result code="%d"><msg>%s asked for %s</msg></result></response>', $code, $peer, $name // 'nothing');
}
