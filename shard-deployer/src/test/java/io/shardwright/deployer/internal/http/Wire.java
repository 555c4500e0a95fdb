package io.shardwright.deployer.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** A connection on which a test writes HTTP by hand, as no client library would. */
final class Wire implements Closeable {
  final Socket socket;

  Wire(URI address) throws IOException {
    socket = new Socket(address.getHost(), address.getPort());
    socket.setSoTimeout(20_000);
  }

  /** Sends one request, with \n for each line's end, and returns the answer. */
  static String exchange(URI address, String request) throws IOException {
    try (Wire wire = new Wire(address)) {
      return wire.send(request).answer();
    }
  }

  Wire send(String text) throws IOException {
    socket
        .getOutputStream()
        .write(text.replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1));
    return this;
  }

  String head() throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = socket.getInputStream().read();
      if (next < 0) {
        throw new EOFException("The server closed the connection after: " + head);
      }
      head.append((char) next);
    }
    return head.toString();
  }

  /** Reads one answer, head and body. */
  String answer() throws IOException {
    String head = head();
    int length = Integer.parseInt(head.replaceFirst("(?s).*Content-Length: (\\d+).*", "$1"));
    return head + new String(socket.getInputStream().readNBytes(length), UTF_8);
  }

  /** Waits for the server to close the connection, and returns how many bytes came before. */
  long drain() throws IOException {
    return socket.getInputStream().transferTo(OutputStream.nullOutputStream());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
