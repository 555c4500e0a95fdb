package io.shardwright.deployer.internal.serve.api;

/** A backend's result, and the number of the version of the index that it came from. */
public record Versioned<T>(T value, long version) {}
