package dev.leadline.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.leadline");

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
