package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Set;

/**
 * Stands between the store and a volume, and sees every call, also those on streams. An object
 * store's calls go by the names of the file-system calls that they stand for.
 */
interface CallInterceptor {
  /** The calls that need room on the disk. */
  Set<String> NEEDING_SPACE =
      Set.of("makeFolder", "create", "write", "closeOutput", "publish", "rename");

  Set<String> CHANGING = Set.of("delete", "deleteIfEmpty", "setMode", "setGroup", "setReplication");

  Map<String, String> OBJECT_CALLS =
      Map.of("stage", "create", "writeMarker", "create", "commit", "publish", "abort", "delete");

  interface Call {
    Object proceed() throws IOException;
  }

  Object intercept(String name, Call call) throws IOException;

  static boolean hasEffect(String name) {
    return NEEDING_SPACE.contains(name) || CHANGING.contains(name);
  }

  default Store on(Store store) {
    return new Store(on(store.root()), store.clock(), store.configuration());
  }

  default Folder on(Folder folder) {
    Volume volume =
        folder.isOnFileSystem()
            ? wrap(FileSystemVolume.class, folder.fileSystem())
            : wrap(Volume.class, folder.volume());
    return new Folder(volume, folder.path());
  }

  private <T> T wrap(Class<T> type, T real) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (type == Volume.class && method.getName().equals("stage")) {
                Volume.ContentWriter content = (Volume.ContentWriter) arguments[1];
                arguments[1] =
                    (Volume.ContentWriter)
                        out -> {
                          try (OutputStream seen = wrap(out)) {
                            content.writeTo(seen);
                          }
                        };
              }
              Call call =
                  () -> {
                    try {
                      return method.invoke(real, arguments);
                    } catch (InvocationTargetException | IllegalAccessException e) {
                      throw e.getCause() instanceof IOException cause ? cause : unexpected(e);
                    }
                  };
              if (type == FileSystemVolume.class
                  && Set.of("stage", "writeMarker").contains(method.getName())) {
                return InvocationHandler.invokeDefault(proxy, method, arguments); // Call by call.
              }
              String name = OBJECT_CALLS.getOrDefault(method.getName(), method.getName());
              if (Set.of("describe", "requireAtomicCreate", "close").contains(name)) {
                return call.proceed();
              }
              Object result = name.equals("directory") ? call.proceed() : intercept(name, call);
              if (result instanceof Directory directory) {
                return wrap(Directory.class, directory);
              }
              if (result instanceof Volume.PendingFile pending) {
                return wrap(Volume.PendingFile.class, pending);
              }
              return result instanceof OutputStream out ? wrap(out) : result;
            }));
  }

  private OutputStream wrap(OutputStream real) {
    return new OutputStream() {
      @Override
      public void write(int value) {
        throw new AssertionError("The store writes arrays");
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        real.write(bytes, offset, length / 2); // A failure leaves half of it behind.
        intercept(
            "write",
            () -> {
              real.write(bytes, offset + length / 2, length - length / 2);
              return null;
            });
      }

      @Override
      public void close() throws IOException {
        try (real) {
          intercept(
              "closeOutput",
              () -> {
                real.close();
                return null;
              });
        }
      }
    };
  }

  private static IOException unexpected(Exception cause) {
    throw new AssertionError(cause);
  }
}
