package dev.leadline.service.security;

import dev.leadline.service.Failure;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemWriter;

/** Makes a certificate for a site that has no authority to issue one. */
public final class SelfSigned {
  static final String CERTIFICATE_FILE = "certificate.pem";
  static final String KEY_FILE = "key.pem";

  private static final List<String> LOOPBACK = List.of("localhost", "127.0.0.1", "::1");
  private static final int SERIAL_BITS = 127;
  private static final Duration CLOCK_SLACK = Duration.ofDays(1);

  private SelfSigned() {}

  public static boolean wouldReplace(Path directory) {
    return Stream.of(CERTIFICATE_FILE, KEY_FILE).map(directory::resolve).anyMatch(Files::exists);
  }

  /** Writes a P-256 key and a certificate for the hosts and loopback, and returns the latter. */
  public static Path write(Path directory, List<String> hosts, Duration validity) {
    GeneralName[] names =
        Stream.concat(hosts.stream(), LOOPBACK.stream())
            .distinct()
            .map(SelfSigned::name)
            .toArray(GeneralName[]::new);
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      byte[] certificate = pem("CERTIFICATE", sign(pair, names, validity));
      PrivateFiles.write(
          directory.resolve(KEY_FILE), pem("PRIVATE KEY", pair.getPrivate().getEncoded()));
      PrivateFiles.write(directory.resolve(CERTIFICATE_FILE), certificate);
      return directory.resolve(CERTIFICATE_FILE);
    } catch (IOException e) {
      throw Failure.of(
          "cannot write to %s: %s; check --data-dir or security.dir"
              .formatted(directory, PrivateFiles.reason(e)),
          e);
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw Failure.of("this JVM cannot make an EC key: " + e.getMessage(), e);
    }
  }

  private static byte[] sign(KeyPair pair, GeneralName[] names, Duration validity)
      throws IOException, OperatorCreationException {
    BigInteger serial = new BigInteger(SERIAL_BITS, new SecureRandom());
    // Clients look a trusted certificate up by its subject, so no two may share one.
    X500Name subject = new X500Name("CN=Leadline " + serial.toString(Character.MAX_RADIX));
    Date from = Date.from(Instant.now().minus(CLOCK_SLACK));
    Date to = Date.from(Instant.now().plus(validity));
    return new JcaX509v3CertificateBuilder(subject, serial, from, to, subject, pair.getPublic())
        .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
        .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
        .addExtension(
            Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
        .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()))
        .getEncoded();
  }

  private static GeneralName name(String host) {
    if (IPAddress.isValid(host)) {
      return new GeneralName(GeneralName.iPAddress, host);
    }
    if (!host.matches("(\\*\\.)?[A-Za-z0-9-]{1,63}(\\.[A-Za-z0-9-]{1,63}){0,20}")) {
      throw Failure.usage(
          "'" + host + "' is no host name or address; give one without a scheme or port");
    }
    return new GeneralName(GeneralName.dNSName, host);
  }

  private static byte[] pem(String label, byte[] content) throws IOException {
    StringWriter text = new StringWriter();
    try (PemWriter writer = new PemWriter(text)) {
      writer.writeObject(new PemObject(label, content));
    }
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }
}
