package io.shardwright.deployer.internal.cluster;

import io.shardwright.internal.util.bytes.Closeables;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;

/** A way to a port on loopback that can be cut. */
final class Relay implements Closeable {
  private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();

  Relay(int port) throws IOException {
    inBackground(
        () -> {
          while (true) {
            Socket near = listener.accept();
            Socket far = new Socket(InetAddress.getLoopbackAddress(), port);
            sockets.addAll(List.of(near, far));
            inBackground(() -> near.getInputStream().transferTo(far.getOutputStream()));
            inBackground(() -> far.getInputStream().transferTo(near.getOutputStream()));
          }
        });
  }

  /** The work ends with an exception when its socket is closed. */
  private static void inBackground(Callable<?> work) {
    new Thread(new FutureTask<>(work)).start();
  }

  String hosts() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  void cut() throws IOException {
    listener.close();
    Closeables.closeAll(sockets);
  }

  @Override
  public void close() throws IOException {
    cut();
  }
}
