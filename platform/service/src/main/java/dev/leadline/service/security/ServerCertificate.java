package dev.leadline.service.security;

import dev.leadline.service.Failure;
import io.vertx.core.net.KeyCertOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/**
 * A certificate with its key, checked to belong together.
 *
 * @param names the host names that it is for, in lower case
 */
public record ServerCertificate(KeyCertOptions keys, X509Certificate own, List<String> names) {
  private static final int LARGEST_BYTES = 1 << 20;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");

  /** Reads two PEM files, which may be one and the same, or throws a {@link Failure}. */
  static ServerCertificate read(Path certificateFile, Path keyFile) {
    List<X509Certificate> chain = readChain(certificateFile);
    PrivateKey key = readKey(keyFile);
    try {
      if (!belongTogether(chain.get(0), key)) {
        throw Failure.usage(
            "%s is not the key of the first certificate in %s; give the pair that was made together"
                .formatted(keyFile, certificateFile));
      }
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry("leadline", key, new char[0], chain.toArray(X509Certificate[]::new));
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(store, new char[0]);
      return new ServerCertificate(KeyCertOptions.wrap(keys), chain.get(0), namesOf(chain.get(0)));
    } catch (GeneralSecurityException | IOException e) {
      throw Failure.usage(
          "cannot use %s: %s; give a certificate with an RSA or EC key, followed by its chain"
              .formatted(certificateFile, e.getMessage()));
    }
  }

  /** Returns the certificates in a PEM file, at least one, or throws a {@link Failure}. */
  public static List<X509Certificate> readChain(Path file) {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (Matcher block = BLOCK.matcher(text(file)); block.find(); ) {
        var in = new ByteArrayInputStream(block.group().getBytes(StandardCharsets.US_ASCII));
        chain.add((X509Certificate) factory.generateCertificate(in));
      }
    } catch (CertificateException e) {
      throw Failure.usage(file + " holds a damaged certificate; copy it again");
    }
    if (chain.isEmpty()) {
      throw Failure.usage(file + " holds no certificate; give one in PEM form");
    }
    return chain;
  }

  Instant expiry() {
    return own.getNotAfter().toInstant();
  }

  boolean isFor(String host) {
    return names.contains(host) || names.contains(host.replaceFirst("^[^.]+\\.", "*."));
  }

  private static PrivateKey readKey(Path file) {
    String problem =
        file + " holds no usable private key; give one in PEM form, with no passphrase";
    try (PEMParser pem = new PEMParser(new StringReader(text(file)))) {
      for (Object block = pem.readObject(); block != null; block = pem.readObject()) {
        Object key = block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block;
        if (key instanceof PrivateKeyInfo info) {
          return new JcaPEMKeyConverter().getPrivateKey(info);
        }
      }
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      throw Failure.usage(problem);
    }
    throw Failure.usage(problem);
  }

  private static boolean belongTogether(X509Certificate certificate, PrivateKey key)
      throws GeneralSecurityException {
    String kind = certificate.getPublicKey().getAlgorithm();
    if (!kind.equals(key.getAlgorithm())) {
      return false;
    }
    Signature signature =
        Signature.getInstance("SHA256with" + (kind.equals("EC") ? "ECDSA" : kind));
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }

  private static List<String> namesOf(X509Certificate certificate) throws CertificateException {
    return Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())
        .stream()
        .filter(name -> name.get(0).equals(GeneralName.dNSName))
        .map(name -> name.get(1).toString().toLowerCase(Locale.ROOT))
        .toList();
  }

  private static String text(Path file) {
    try (var in = Files.newInputStream(file)) {
      return new String(in.readNBytes(LARGEST_BYTES), StandardCharsets.UTF_8).replace("\uFEFF", "");
    } catch (NoSuchFileException e) {
      throw Failure.usage("there is no file " + file + "; TLS needs it");
    } catch (IOException e) {
      throw Failure.usage("cannot read " + file + ": " + PrivateFiles.reason(e));
    }
  }
}
