# One session of Net::EPP::Simple. Takes its settings as JSON, and prints what it learnt as JSON.
use strict;
use warnings;
use JSON::PP;
use Net::EPP::Simple;

my $given = decode_json($ARGV[0]);
my ($domain, $namespace) = @$given{qw(domain namespace)};

# The library knows the IETF namespaces alone, and FRED's domains have their own.
my $standard = \&Net::EPP::Frame::ObjectSpec::spec;
if ($namespace) {
    no warnings 'redefine';
    *Net::EPP::Frame::ObjectSpec::spec = sub {
        $_[1] eq 'domain' ? ('domain', $namespace, "$namespace domain.xsd") : $standard->(@_);
    };
}

my $epp = Net::EPP::Simple->new(%{ $given->{connection} }, verify => 1, load_config => 0, reconnect => 0, timeout => 30)
  or die "$Net::EPP::Simple::Error\n";
my %seen = (login => $Net::EPP::Simple::Code, server => $epp->greeting->getElementsByLocalName('svID')->string_value);

$seen{before} = $epp->check_domain($domain->{name});
$epp->create_domain($domain) or die "create: $Net::EPP::Simple::Error\n";
$seen{after} = $epp->check_domain($domain->{name});
my $info = $epp->domain_info($domain->{name}) or die "info: $Net::EPP::Simple::Error\n";
$seen{$_} = $info->{$_} for qw(name registrant clID);

my $message = $epp->request(Net::EPP::Frame::Command::Poll::Req->new);
$seen{poll} = $message->code;
my $ack = Net::EPP::Frame::Command::Poll::Ack->new;
$ack->setMsgID($message->getElementsByLocalName('msgQ')->shift->getAttribute('id'));
$seen{ack} = $epp->request($ack)->code;

# The library's own logout hides the result code.
$seen{logout} = $epp->request(Net::EPP::Frame::Command::Logout->new)->code;
$epp->{authenticated} = 0;
print encode_json(\%seen);
