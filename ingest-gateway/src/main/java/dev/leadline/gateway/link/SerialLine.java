package dev.leadline.gateway.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.StampedLock;

/** A serial port at 8N1, without flow control. */
public final class SerialLine implements Port {
  private static final int READ_BYTES = 4096;
  private static final boolean PORTS_ARE_FILES = File.separatorChar == '/';

  private static final int LONGEST_SHUTDOWN_SECONDS = 20;

  /** Each open line holds the read lock. */
  private static final StampedLock IN_USE = new StampedLock();

  private static final AtomicBoolean HOOKED = new AtomicBoolean();

  private final long stamp = IN_USE.tryReadLock();
  private final String path;
  private final SerialPort port;
  private final byte[] buffer = new byte[READ_BYTES];

  private SerialLine(String path, SerialPort port) {
    this.path = path;
    this.port = port;
  }

  /** Opens a port, or throws with cause and remedy. */
  public static SerialLine open(String path, int baud) throws IOException {
    SerialPort port;
    try {
      port = SerialPort.getCommPort(PORTS_ARE_FILES ? resolve(Path.of(path)) : path);
    } catch (SerialPortInvalidPortException | LinkageError e) {
      throw new IOException("it cannot be used as a serial port: " + e.getMessage(), e);
    }
    port.setComPortParameters(baud, Byte.SIZE, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_MILLIS, 0);

    if (!port.openPort()) {
      throw new IOException(
          "it cannot be opened (error %d); check that it is a serial port, and not in use"
              .formatted(port.getLastErrorCode()));
    }
    if (HOOKED.compareAndSet(false, true)) {
      SerialPort.addShutdownHook(new Thread(SerialLine::awaitAllClosed, "serial-shutdown"));
    }
    return new SerialLine(path, port);
  }

  /** Returns a description of each of this machine's ports, by path. */
  public static Map<String, String> list() {
    Map<String, String> ports = new TreeMap<>();
    for (SerialPort port : SerialPort.getCommPorts()) {
      ports.put(port.getSystemPortPath(), port.getDescriptivePortName());
    }
    return ports;
  }

  @Override
  public byte[] read() throws IOException {
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
      throw unplugged();
    }
    return Arrays.copyOf(buffer, count);
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    for (int sent = 0; sent < bytes.length; ) {
      int count = port.writeBytes(bytes, bytes.length - sent, sent);
      if (count <= 0) {
        throw unplugged();
      }
      sent += count;
    }
  }

  @Override
  public void close() {
    port.closePort();
    if (stamp != 0) {
      IN_USE.unlockRead(stamp);
    }
  }

  /** After Ctrl-C the library disables every port once this returns, stop command sent or not. */
  private static void awaitAllClosed() {
    try {
      IN_USE.tryWriteLock(LONGEST_SHUTDOWN_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private IOException unplugged() {
    return new IOException(path + " has gone; plug it in again");
  }

  /** Given a path that is not there, the library would try other ports with a similar name. */
  private static String resolve(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new IOException("there is no such port; plug it in, or see 'leadline gateway scan'");
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw new IOException("this user may not use it; join its group, which is often dialout");
    }
    return path.toRealPath().toString();
  }
}
