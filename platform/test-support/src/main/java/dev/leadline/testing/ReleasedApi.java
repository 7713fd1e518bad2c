package dev.leadline.testing;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Holds a library's public classes to the signatures of its last release, so that programs built
 * against that release still link and still compile.
 *
 * <p>The signature file names each public class, and indents what the class promises: its kind,
 * supertypes and members, with their generic types and checked exceptions. Promises may be added,
 * and none may go. A {@code requires} line is a method that a user's subclass has to write: these
 * may go, and none may be added. The values of constants are not held.
 */
public final class ReleasedApi {
  private static final Path SIGNATURES = Path.of("released-api.txt");
  private static final Path CLASSES = Path.of("target", "classes");
  private static final String INDENT = "  ";
  private static final String REQUIRES = "requires ";

  private ReleasedApi() {}

  /** Checks the module under test. With {@code -Dapi.write}, then records it as the release. */
  public static void check() throws IOException, ClassNotFoundException {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    List<String> breaks = breaks(Files.readAllLines(SIGNATURES), loader);
    if (!breaks.isEmpty()) {
      fail("Not compatible with " + SIGNATURES + ":\n" + String.join("\n", breaks));
    }
    if (System.getProperty("api.write") != null) {
      Files.write(SIGNATURES, signatures(CLASSES, loader));
    }
  }

  /** The lines of the signature file for a directory of classes. */
  static List<String> signatures(Path classes, ClassLoader loader)
      throws IOException, ClassNotFoundException {
    Set<String> names = new TreeSet<>();
    try (Stream<Path> files = Files.walk(classes)) {
      files
          .map(file -> classes.relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(file -> file.endsWith(".class"))
          .forEach(file -> names.add(file.substring(0, file.lastIndexOf('.'))));
    }
    List<String> lines = new ArrayList<>();
    for (String name : names) {
      Class<?> type = Class.forName(name, false, loader);
      if (isVisible(type)) {
        lines.add(name);
        // What comes from the JDK or Avro changes with their versions, and is theirs to keep.
        for (String line : describe(type, owner -> names.contains(owner.getName()))) {
          lines.add(INDENT + line);
        }
      }
    }
    return lines;
  }

  /** Each way in which the loader's classes fall short of a signature file. */
  static List<String> breaks(List<String> signatures, ClassLoader loader) {
    List<String> breaks = new ArrayList<>();
    for (int at = 0; at < signatures.size(); ) {
      String name = signatures.get(at++);
      Set<String> released = new TreeSet<>();
      while (at < signatures.size() && signatures.get(at).startsWith(INDENT)) {
        released.add(signatures.get(at++).strip());
      }
      try {
        breaks(Class.forName(name, false, loader), released)
            .forEach(what -> breaks.add(name + " " + what));
      } catch (ClassNotFoundException e) {
        breaks.add(name + " is gone");
      }
    }
    return breaks;
  }

  private static List<String> breaks(Class<?> type, Set<String> released) {
    if (!isVisible(type)) {
      return List.of("is no longer public");
    }
    List<String> breaks = new ArrayList<>();
    Set<String> kept = new TreeSet<>();
    for (String line : describe(type, owner -> true)) {
      if (line.startsWith(REQUIRES)
          && released.contains("extensible")
          && !released.contains(line)) {
        breaks.add("now " + line);
      }
      // A member keeps its promise if it has become public, or is no longer final.
      for (String access : List.of(line, "protected " + line)) {
        kept.add(access);
        kept.add(access + " final");
      }
    }
    released.stream()
        .filter(line -> !line.startsWith(REQUIRES) && !kept.contains(line))
        .forEach(line -> breaks.add("has lost: " + line));
    return breaks;
  }

  private static Set<String> describe(Class<?> type, Predicate<Class<?>> owners) {
    Set<String> lines = new TreeSet<>();
    lines.add(kind(type) + variables(type.getTypeParameters()));
    List<Executable> constructors =
        Stream.<Executable>of(type.getDeclaredConstructors())
            .filter(ReleasedApi::isVisible)
            .toList();
    boolean extensible =
        !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface() || !constructors.isEmpty());
    if (extensible) {
      lines.add("extensible");
    }
    if (!constructors.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
      lines.add("instantiable");
    }
    constructors.forEach(made -> lines.add(modifiers(made) + signature(made, "new")));

    Set<String> overridden = new TreeSet<>();
    for (Class<?> owner : lineage(type)) {
      boolean listed = owners.test(owner);
      if (listed) {
        Stream.concat(
                Stream.ofNullable(owner.getGenericSuperclass()),
                Stream.of(owner.getGenericInterfaces()))
            .filter(parent -> !(parent instanceof Class<?> plain) || isVisible(plain))
            .forEach(parent -> lines.add("is " + parent.getTypeName()));
        for (Field field : owner.getDeclaredFields()) {
          if (isVisible(field)) {
            String declared = field.getName() + ": " + field.getGenericType().getTypeName();
            lines.add(modifiers(field) + declared + finality(field));
          }
        }
      }
      for (Method method : owner.getDeclaredMethods()) {
        boolean inherited =
            owner == type || !owner.isInterface() || !Modifier.isStatic(method.getModifiers());
        String erased = method.getName() + "(" + names(Stream.of(method.getParameterTypes())) + ")";
        if (!inherited || method.isSynthetic() || !overridden.add(erased)) {
          continue;
        }
        if (listed && isVisible(method)) {
          lines.add(
              modifiers(method)
                  + signature(method, method.getName())
                  + (extensible ? finality(method) : ""));
        }
        if (extensible && isLeftToSubclasses(type, method)) {
          lines.add(REQUIRES + erased);
        }
      }
    }
    Set<String> brief = new TreeSet<>();
    for (String line : lines) {
      brief.add(
          line.replaceAll("\\b(java\\.lang|\\Q" + type.getPackageName() + "\\E)\\.(?=[A-Z])", ""));
    }
    return brief;
  }

  private static boolean isLeftToSubclasses(Class<?> type, Method method) {
    try {
      return Modifier.isAbstract(
          type.getMethod(method.getName(), method.getParameterTypes()).getModifiers());
    } catch (NoSuchMethodException notPublic) {
      return Modifier.isAbstract(method.getModifiers());
    }
  }

  /** The type, its superclasses, and then all their interfaces. */
  private static Set<Class<?>> lineage(Class<?> type) {
    List<Class<?>> found = new ArrayList<>();
    for (Class<?> next = type; next != null; next = next.getSuperclass()) {
      found.add(next);
    }
    for (int i = 0; i < found.size(); i++) {
      found.addAll(List.of(found.get(i).getInterfaces()));
    }
    return new LinkedHashSet<>(found);
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : "class";
  }

  private static String signature(Executable member, String name) {
    String parameters = names(Stream.of(member.getGenericParameterTypes()));
    String checked =
        Stream.of(member.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .map(Class::getName)
            .sorted()
            .collect(joining(", "));
    return name
        + variables(member.getTypeParameters())
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (member instanceof Method method
            ? ": " + method.getGenericReturnType().getTypeName()
            : "")
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each -> each.getName() + " extends " + names(Stream.of(each.getBounds())))
            .collect(joining("; ", "<", ">"));
  }

  private static String names(Stream<? extends Type> types) {
    return types.map(Type::getTypeName).collect(joining(", "));
  }

  private static String modifiers(Member member) {
    return (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
        + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
  }

  private static String finality(Member member) {
    return Modifier.isFinal(member.getModifiers()) ? " final" : "";
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic() && isVisible(member.getModifiers());
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
