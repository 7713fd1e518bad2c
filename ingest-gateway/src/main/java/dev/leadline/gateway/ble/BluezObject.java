package dev.leadline.gateway.ble;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;

/** An adapter, device or characteristic, with its properties at one moment. */
record BluezObject(String path, Map<String, Variant<?>> properties) {
  String text(String name) {
    Object value = value(name);
    return value == null ? "" : value.toString();
  }

  boolean isTrue(String name) {
    return value(name) instanceof Boolean flag && flag;
  }

  List<String> texts(String name) {
    Object value = value(name);
    if (value instanceof String[] array) {
      return List.of(array);
    }
    return value instanceof Collection<?> all
        ? all.stream().map(Object::toString).toList()
        : List.of();
  }

  /** dbus-java gives an array of bytes in either of two forms. */
  byte[] bytes(String name) {
    Object value = value(name);
    if (value instanceof List<?> list) {
      byte[] bytes = new byte[list.size()];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = ((Number) list.get(i)).byteValue();
      }
      return bytes;
    }
    return value instanceof byte[] bytes ? bytes : new byte[0];
  }

  private @Nullable Object value(String name) {
    Variant<?> variant = properties.get(name);
    return variant == null ? null : variant.getValue();
  }
}
