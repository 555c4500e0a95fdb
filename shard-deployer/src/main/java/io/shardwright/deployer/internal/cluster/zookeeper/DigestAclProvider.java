package io.shardwright.deployer.internal.cluster.zookeeper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.curator.framework.api.ACLProvider;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.data.ACL;
import org.apache.zookeeper.data.Id;

/** The ACL of all that a node creates. */
final class DigestAclProvider implements ACLProvider {
  static final String SCHEME = "digest";
  private static final Id ANYONE = new Id("world", "anyone");

  private final String root;

  /** ZooKeeper asks a list whether it holds null, which an immutable one answers by throwing. */
  private final List<ACL> acl = new ArrayList<>();

  private final List<ACL> aboveRoot = new ArrayList<>();

  DigestAclProvider(Ensemble ensemble) {
    root = ensemble.root();
    for (String login : ensemble.logins()) {
      int rights = acl.isEmpty() ? ZooDefs.Perms.ALL : ZooDefs.Perms.READ;
      acl.add(new ACL(rights, new Id(SCHEME, digest(login))));
    }
    if (acl.isEmpty()) {
      acl.add(new ACL(ZooDefs.Perms.ALL, ANYONE));
    }
    aboveRoot.add(acl.get(0));
    aboveRoot.add(new ACL(ZooDefs.Perms.READ | ZooDefs.Perms.CREATE, ANYONE));
  }

  @Override
  public List<ACL> getDefaultAcl() {
    return acl;
  }

  /**
   * Others may put their own trees beside the root. No right is inherited, so that opens nothing.
   */
  @Override
  public List<ACL> getAclForPath(String path) {
    return root.startsWith(path + "/") ? aboveRoot : acl;
  }

  /** The scheme prescribes SHA-1. */
  private static String digest(String login) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-1").digest(login.getBytes(UTF_8));
      return login.substring(0, login.indexOf(':') + 1) + Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-1", e);
    }
  }
}
