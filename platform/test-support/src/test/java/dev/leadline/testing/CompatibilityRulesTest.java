package dev.leadline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompatibilityRulesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A { public void f() {} } | public class A {} | A has lost: f(): void
          public class A { public void f() {} } | public class A { protected void f() {} } | A has lost: f(): void
          public class A { public void f() {} } | public class A { public final void f() {} } | A has lost: f(): void
          public class A { public void f() {} } | public class A { public static void f() {} } | A has lost: f(): void
          public interface A { void f(); } | public interface A { void f() throws Exception; } | A has lost: f(): void
          public interface A { int f(); } | public interface A { long f(); } | A has lost: f(): int
          public interface A { void f(int... i); } | public interface A { void f(int[] i); } | A has lost: f(int...): void
          public interface A { Class<Long> f(); } | public interface A { Class<Byte> f(); } | A has lost: f(): Class<Long>
          public interface A {} | public interface A { void f(); } | A now requires f()
          public interface A {} | public interface A extends Runnable {} | A now requires run()
          public interface A extends Cloneable {} | public interface A {} | A has lost: is Cloneable
          public class A {} | public final class A {} | A has lost: extensible
          public class A {} | public abstract class A {} | A has lost: instantiable
          public class A {} | class A {} | A is no longer public
          public class A {} | class B {} | A is gone
          public record A(int a) {} | public record A(int a, int b) {} | A has lost: new(int)
          public enum A { X, Y } | public enum A { X } | A has lost: static Y: A final
          """)
  void aChangeThatBreaksAUserIsNamed(String released, String now, String message) throws Exception {
    assertThat(breaks(released, now)).containsExactly(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A {} | public class A { public void f() {} }
          public final class A { protected final int i = 0; } | public class A { public int i; }
          public class A { public void f() {} } | public class A extends B {} class B { public void f() {} }
          public class A { public int hashCode() { return 0; } } | public class A {}
          public interface A { void f(); } | public interface A { default void f() {} default void g() {} }
          public record A(int a) {} | public record A(int a, int b) { public A(int a) { this(a, 0); } }
          public enum A { X } | public enum A { X, Y }
          """)
  void aLibraryMayGrow(String released, String now) throws Exception {
    assertThat(breaks(released, now)).isEmpty();
  }

  private List<String> breaks(String released, String now) throws Exception {
    try (URLClassLoader before = compile("released", released);
        URLClassLoader after = compile("now", now)) {
      return ReleasedApi.breaks(
          ReleasedApi.signatures(directory.resolve("released"), before), after);
    }
  }

  private URLClassLoader compile(String name, String source) throws Exception {
    Path classes = Files.createDirectory(directory.resolve(name));
    String file = Files.writeString(classes.resolve("A.java"), source).toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classes.toString(), file))
        .isZero();
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
  }
}
