package io.shardwright;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.shardwright.internal.cli.Cli;
import org.junit.jupiter.api.Test;

class DeployerArchitectureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .importUrl(Cli.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesFormLayers() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("files")
        .definedBy("io.shardwright.internal.fs")
        .layer("util")
        .definedBy("io.shardwright.internal.util")
        .layer("frame")
        .definedBy("io.shardwright.internal.cli")
        .layer("store")
        .definedBy("io.shardwright.internal.store..")
        .layer("query")
        .definedBy("io.shardwright.internal.search")
        .layer("api")
        .definedBy("io.shardwright.deploy", "io.shardwright.hadoop")
        .layer("http")
        .definedBy("io.shardwright.internal.http")
        .layer("cache")
        .definedBy("io.shardwright.internal.serve.cache")
        .layer("routes")
        .definedBy("io.shardwright.internal.serve.api")
        .layer("node")
        .definedBy("io.shardwright.internal.serve.node")
        .layer("content")
        .definedBy("io.shardwright.content", "io.shardwright.internal.serve.content")
        .layer("cluster")
        .definedBy(
            "io.shardwright.internal.cluster.plan",
            "io.shardwright.internal.cluster.zookeeper",
            "io.shardwright.internal.cluster.peer",
            "io.shardwright.internal.cluster.fanout",
            "io.shardwright.internal.cluster",
            "io.shardwright.client")
        .layer("commands")
        .definedBy("io.shardwright.internal.command..")
        .whereLayer("frame")
        .mayOnlyBeAccessedByLayers(
            "http", "cache", "routes", "node", "content", "cluster", "commands")
        .whereLayer("store")
        .mayOnlyBeAccessedByLayers("cache", "routes", "node", "api", "cluster", "commands")
        .whereLayer("query")
        .mayOnlyBeAccessedByLayers("routes", "node", "api", "cluster", "commands")
        .whereLayer("api")
        .mayOnlyBeAccessedByLayers("commands")
        .whereLayer("http")
        .mayOnlyBeAccessedByLayers("routes", "node", "cluster", "commands")
        .whereLayer("cache")
        .mayOnlyBeAccessedByLayers("routes", "node", "content", "cluster", "commands")
        .whereLayer("routes")
        .mayOnlyBeAccessedByLayers("node", "cluster", "commands")
        .whereLayer("node")
        .mayOnlyBeAccessedByLayers("cluster", "commands")
        .whereLayer("content")
        .mayOnlyBeAccessedByLayers("node", "cluster", "commands")
        .whereLayer("cluster")
        .mayOnlyBeAccessedByLayers("commands")
        .whereLayer("commands")
        .mayNotBeAccessedByAnyLayer()
        .check(MODULE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.shardwright.(**)").should().beFreeOfCycles().check(MODULE);
  }

  @Test
  void onlyOnePackageKnowsZooKeeper() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.cluster.zookeeper")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.zookeeper..", "org.apache.curator..")
        .check(MODULE);
  }

  @Test
  void onlyTheCommandLineKnowsPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.cli", "..internal.command..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(MODULE);
  }

  @Test
  void nothingNeedsMapReduceOrLucene() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.hadoop.mapreduce..", "org.apache.hadoop.mapred..", "org.apache.lucene..")
        .check(MODULE);
  }

  @Test
  void onlyTheFrameTouchesTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(MODULE);
  }
}
