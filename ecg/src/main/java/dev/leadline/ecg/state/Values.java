package dev.leadline.ecg.state;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes records by their components: numbers, booleans, strings, enums, {@code float[]}, lists,
 * maps with string keys, records and sealed interfaces of them. None may be null.
 *
 * <p>Old bytes stay readable as long as changes go at the end: a permitted subtype, an enum
 * constant, or a primitive component, which reads as zero from bytes that lack it.
 */
final class Values {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shape(Constructor<?> constructor, Method[] accessors, Type[] types) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return shapeOf(type);
        }
      };

  /** The JVM works these out afresh on every call, slowly. */
  private static final ClassValue<List<Class<?>>> SUBTYPES =
      new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
          return type.isSealed() ? List.of(type.getPermittedSubclasses()) : List.of();
        }
      };

  private Values() {}

  @SuppressWarnings("EnumOrdinal")
  static void write(Snapshot out, Type type, Object value) {
    if (value instanceof Double number) {
      out.of(number.doubleValue());
    } else if (value instanceof Float number) {
      out.of(number.floatValue());
    } else if (value instanceof Number number) {
      out.of(number.longValue());
    } else if (value instanceof Boolean flag) {
      out.of(flag.booleanValue());
    } else if (value instanceof String text) {
      out.of(text);
    } else if (value instanceof Enum<?> constant) {
      out.of(constant.ordinal());
    } else if (value instanceof Record) {
      writeRecord(out, (Class<?>) type, value);
    } else if (value instanceof float[] array) {
      out.length(array.length);
      out.array(array);
    } else if (value instanceof List<?> list) {
      out.length(list.size());
      list.forEach(item -> write(out, argument(type, 0), item));
    } else if (value instanceof Map<?, ?> map) {
      out.length(map.size());
      for (Map.Entry<?, ?> entry : new TreeMap<>(map).entrySet()) {
        out.of((String) entry.getKey());
        write(out, argument(type, 1), entry.getValue());
      }
    } else {
      throw new IllegalStateException(
          "cannot save a " + value.getClass().getName() + ": it is not a record");
    }
  }

  static Object read(Snapshot in, Type type) {
    if (!(type instanceof Class<?> plain)) {
      boolean list = ((ParameterizedType) type).getRawType() == List.class;
      return list ? readList(in, type) : readMap(in, type);
    }
    if (plain == double.class || plain == Double.class) {
      return in.of(0d);
    } else if (plain == float.class || plain == Float.class) {
      return in.of(0f);
    } else if (plain == long.class || plain == Long.class) {
      return in.of(0L);
    } else if (plain == int.class || plain == Integer.class) {
      return in.of(0);
    } else if (plain == boolean.class || plain == Boolean.class) {
      return in.of(false);
    } else if (plain == String.class) {
      return in.of("");
    } else if (plain == float[].class) {
      float[] array = new float[in.length(0)];
      in.array(array);
      return array;
    } else if (plain.isEnum()) {
      return plain.getEnumConstants()[in.of(0)];
    }
    List<Class<?>> subtypes = SUBTYPES.get(plain);
    return readRecord(in, subtypes.isEmpty() ? plain : subtypes.get(in.of(0)));
  }

  private static void writeRecord(Snapshot out, Class<?> declared, Object value) {
    if (declared != value.getClass()) {
      out.of(SUBTYPES.get(declared).indexOf(value.getClass()));
    }
    Shape shape = SHAPES.get(value.getClass());
    out.length(shape.types().length);
    try {
      for (int i = 0; i < shape.types().length; i++) {
        write(out, shape.types()[i], shape.accessors()[i].invoke(value));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot save a " + value.getClass().getName(), e);
    }
  }

  private static Object readRecord(Snapshot in, Class<?> type) {
    Shape shape = SHAPES.get(type);
    Object[] components = new Object[shape.types().length];
    int saved = in.length(0);
    for (int i = 0; i < Math.max(saved, components.length); i++) {
      components[i] =
          i < saved
              ? read(in, shape.types()[i])
              : Array.get(Array.newInstance(shape.accessors()[i].getReturnType(), 1), 0);
    }
    try {
      return shape.constructor().newInstance(components);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("saved state holds a bad " + type.getSimpleName(), e);
    }
  }

  private static List<Object> readList(Snapshot in, Type type) {
    List<Object> list = new ArrayList<>();
    for (int left = in.length(0); left > 0; left--) {
      list.add(read(in, argument(type, 0)));
    }
    return List.copyOf(list);
  }

  private static Map<String, Object> readMap(Snapshot in, Type type) {
    Map<String, Object> map = new TreeMap<>();
    for (int left = in.length(0); left > 0; left--) {
      map.put(in.of(""), read(in, argument(type, 1)));
    }
    return map;
  }

  private static Type argument(Type generic, int position) {
    return ((ParameterizedType) generic).getActualTypeArguments()[position];
  }

  private static Shape shapeOf(Class<?> type) {
    if (!type.isRecord()) {
      throw new IllegalStateException("cannot save a " + type.getName() + ": it is not a record");
    }
    List<RecordComponent> components = List.of(type.getRecordComponents());
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      Method[] accessors =
          components.stream().map(RecordComponent::getAccessor).toArray(Method[]::new);
      AccessibleObject.setAccessible(accessors, true);
      return new Shape(
          constructor,
          accessors,
          components.stream().map(RecordComponent::getGenericType).toArray(Type[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
