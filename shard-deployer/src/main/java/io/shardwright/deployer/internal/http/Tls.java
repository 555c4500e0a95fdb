package io.shardwright.deployer.internal.http;

import io.shardwright.deployer.internal.util.IoErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Reads keys and certificates. */
public final class Tls {
  private Tls() {}

  /**
   * Returns a context for serving and for calling.
   *
   * @param keyStore a PKCS #12 or JKS file with a private key; a client needs none
   * @param trusted PEM certificates that callees' must chain to; without, those in the key store;
   *     without either, Java's own
   */
  public static SSLContext context(@Nullable Path keyStore, char[] password, @Nullable Path trusted)
      throws IOException {
    try {
      KeyStore keys = keyStore == null ? null : readKeys(keyStore, password);
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted != null ? readTrusted(trusted) : keys == null ? null : chainsOf(keys));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys == null ? null : managers(keys, password), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException("Cannot set up TLS: " + IoErrors.reason(e), e);
    }
  }

  private static KeyStore readKeys(Path file, char[] password) throws IOException {
    try {
      KeyStore keys = KeyStore.getInstance(file.toFile(), password);
      for (String alias : Collections.list(keys.aliases())) {
        if (keys.isKeyEntry(alias)) {
          return keys;
        }
      }
      throw new GeneralSecurityException("it holds no private key");
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(
          "Cannot use %s as a key store: %s. Give a PKCS #12 or JKS file, and its password."
              .formatted(file, IoErrors.reason(e)),
          e);
    }
  }

  private static KeyManager[] managers(KeyStore keys, char[] password)
      throws GeneralSecurityException {
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(keys, password);
    return factory.getKeyManagers();
  }

  private static KeyStore readTrusted(Path file) throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      Collection<? extends Certificate> certificates =
          CertificateFactory.getInstance("X.509").generateCertificates(in);
      if (certificates.isEmpty()) {
        throw new GeneralSecurityException("it holds none");
      }
      return storeOf(certificates);
    } catch (GeneralSecurityException e) {
      throw new IOException(
          "Cannot read PEM certificates from " + file + ": " + IoErrors.reason(e), e);
    }
  }

  /** Java would trust only a key's own certificate, and not the authority that signed it. */
  private static KeyStore chainsOf(KeyStore keys) throws IOException, GeneralSecurityException {
    List<Certificate> all = new ArrayList<>();
    for (String alias : Collections.list(keys.aliases())) {
      Certificate[] chain = keys.getCertificateChain(alias);
      if (chain != null) {
        all.addAll(List.of(chain));
      } else if (keys.isCertificateEntry(alias)) {
        all.add(keys.getCertificate(alias));
      }
    }
    return storeOf(all);
  }

  private static KeyStore storeOf(Collection<? extends Certificate> certificates)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (Certificate certificate : certificates) {
      store.setCertificateEntry("trusted-" + store.size(), certificate);
    }
    return store;
  }
}
