package dev.leadline.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.leadline.cli.devices.GatewayCommand;
import dev.leadline.cli.serve.ServeCommand;
import dev.leadline.cli.serve.ServiceCommands;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.leadline");

  private static final String[] LIBRARIES = {
    "dev.leadline.ecg..", "dev.leadline.recordings..", "dev.leadline.schemas.."
  };

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          ecg,        ''
          recordings, ecg
          schemas,    ''
          service,    schemas
          broker,     ''
          gateway,    ecg schemas service
          processor,  ecg schemas service
          alerting,   ecg schemas service
          console,    ecg schemas service placement reports
          placement,  ecg
          torso,      ecg
          archive,    ecg recordings schemas service reports
          reports,    ecg recordings placement torso
          server,     ecg schemas service broker gateway processor alerting console
          evaluation, ecg recordings
          simulator,  ecg recordings schemas service gateway placement torso
          loadtest,   ecg schemas service broker gateway simulator
          """)
  void aModuleUsesOnlyThoseThatItMay(String module, String mayUse) {
    String[] allowed =
        Arrays.stream((module + " " + mayUse).strip().split(" ", -1))
            .map(name -> "dev.leadline." + name + "..")
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.leadline..")
                .and(DescribedPredicate.not(resideInAnyPackage(allowed))))
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        ServeCommand.class,
        GatewayCommand.class,
        ServiceCommands.ProcessorCommand.class,
        ServiceCommands.AlertingCommand.class,
        ServiceCommands.ConsoleCommand.class
      })
  void aServiceNeedsNoBenchmarkSimulatorOrTraining(Class<?> command) {
    assertThat(CLASSES.get(command).getTransitiveDependenciesFromSelf())
        .extracting(dependency -> dependency.getTargetClass().getName())
        .anyMatch(name -> name.startsWith("dev.leadline.service."))
        .noneMatch(name -> name.matches("dev\\.leadline\\.(loadtest|simulator|evaluation)\\..*"));
  }

  @Test
  void aClassNameMeansOneThing() {
    Map<String, List<JavaClass>> byName =
        CLASSES.stream()
            .filter(JavaClass::isTopLevelClass)
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getSimpleName));

    assertThat(
            byName.values().stream()
                .filter(twins -> twins.size() > 1)
                .filter(twins -> !twins.stream().allMatch(ArchitectureTest::isPublished)))
        .isEmpty();
  }

  /** Users compile against these, so they cannot be renamed. */
  private static boolean isPublished(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && resideInAnyPackage(LIBRARIES).test(type);
  }

  @Test
  void theEngineAndTheRulesKnowNoKafkaFilesThreadsOrClock() {
    String[] pure = {"dev.leadline.ecg.."};
    noClasses()
        .that()
        .resideInAnyPackage(pure)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..",
            "org.apache.avro..",
            "dev.leadline.schemas..",
            "java.nio.file..",
            "java.net..",
            "java.time..",
            "java.util.concurrent..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, java.io.File.class)
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(CLASSES);
  }

  @Test
  void classesAreNamedForTheirJob() {
    classes().should().haveNameNotMatching(".*(Utils?|Manager|Helper)").check(CLASSES);
  }
}
