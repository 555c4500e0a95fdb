package io.shardwright.mapreduce.internal.runtime.yarn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.security.PrivilegedExceptionAction;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.security.token.Token;
import org.apache.hadoop.security.token.TokenIdentifier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class YarnRunnerTest {

  private final Configuration configuration = new JobConf();

  /** A file system that hands out a token in the name of its host. */
  public static final class Issuer extends RawLocalFileSystem {
    private String service;

    @Override
    public void initialize(URI uri, Configuration configuration) throws IOException {
      super.initialize(uri, configuration);
      service = uri.getHost();
    }

    @Override
    public org.apache.hadoop.fs.Path makeQualified(org.apache.hadoop.fs.Path path) {
      return path;
    }

    @Override
    public String getCanonicalServiceName() {
      return service;
    }

    @Override
    public Token<TokenIdentifier> getDelegationToken(String renewer) {
      return new Token<>(new byte[0], new byte[0], new Text("test"), new Text(service));
    }
  }

  @BeforeEach
  void chooseACluster() {
    configuration.set("mapreduce.framework.name", "yarn");
    configuration.set("fs.issuer.impl", Issuer.class.getName());
  }

  @Test
  void getsATokenForEveryFileSystem() throws IOException {
    configuration.set("yarn.resourcemanager.principal", "yarn");
    Configuration secure = new Configuration();
    secure.set("hadoop.security.authentication", "kerberos");
    UserGroupInformation.getLoginUser(); // Logs in while that needs no ticket.
    System.setProperty("java.security.krb5.realm", "EXAMPLE.ORG");
    System.setProperty("java.security.krb5.kdc", "localhost");
    try {
      UserGroupInformation.setConfiguration(secure);

      assertThat(create("issuer://first/in", "issuer://second/in").getCredentials().getAllTokens())
          .extracting(token -> token.getService().toString())
          .contains("first", "second");
    } finally {
      UserGroupInformation.setConfiguration(new Configuration());
      System.clearProperty("java.security.krb5.realm");
      System.clearProperty("java.security.krb5.kdc");
    }
  }

  @Test
  void leavesTheTokensOfAFileValid() throws IOException {
    configuration.set("mapreduce.job.credentials.binary", "tokens");
    assertThat(
            create("issuer://first/in")
                .getConfiguration()
                .get("mapreduce.job.complete.cancel.delegation.tokens"))
        .isEqualTo("false");
  }

  @Test
  void leavesTheTokensOfALoginValid() throws Exception {
    UserGroupInformation user = UserGroupInformation.createRemoteUser("alice");
    user.addToken(new Token<>());
    String cancel = "mapreduce.job.complete.cancel.delegation.tokens";
    assertThat(create("issuer://first/in").getConfiguration().getBoolean(cancel, true)).isTrue();

    Job job = user.doAs((PrivilegedExceptionAction<Job>) () -> create("issuer://first/in"));

    assertThat(job.getConfiguration().getBoolean(cancel, true)).isFalse();
  }

  private Job create(String... paths) throws IOException {
    Job job = Job.getInstance(configuration);
    YarnRunner.obtainTokens(job, Stream.of(paths).map(org.apache.hadoop.fs.Path::new).toList());
    return job;
  }
}
