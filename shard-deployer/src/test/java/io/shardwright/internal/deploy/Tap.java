package io.shardwright.internal.deploy;

import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Volume;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;

/** Stands between the store and a real file system, and sees every call, also those on streams. */
interface Tap {
  /** The calls that need room on the disk. */
  Set<String> GROWING = Set.of("makeFolder", "create", "write", "closeOutput", "publish", "rename");

  Set<String> CHANGING = Set.of("delete", "deleteIfEmpty", "setMode", "setGroup", "setReplication");

  interface Call {
    Object proceed() throws IOException;
  }

  Object intercept(String name, Call call) throws IOException;

  static boolean hasEffect(String name) {
    return GROWING.contains(name) || CHANGING.contains(name);
  }

  default Store on(Store store) {
    return new Store(on(store.root()), store.clock(), store.configuration());
  }

  default Folder on(Folder folder) {
    return new Folder(wrap(Volume.class, folder.volume()), folder.path());
  }

  private <T> T wrap(Class<T> type, T real) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Call call =
                  () -> {
                    try {
                      return method.invoke(real, arguments);
                    } catch (InvocationTargetException | IllegalAccessException e) {
                      throw e.getCause() instanceof IOException cause ? cause : sneak(e);
                    }
                  };
              String name = method.getName();
              if (Set.of("describe", "requireAtomicPublish", "close").contains(name)) {
                return call.proceed();
              }
              Object result = name.equals("directory") ? call.proceed() : intercept(name, call);
              if (result instanceof Directory directory) {
                return wrap(Directory.class, directory);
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

  private static IOException sneak(Exception unexpected) {
    throw new AssertionError(unexpected);
  }
}
