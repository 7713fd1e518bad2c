<!-- One line per event on standard error. Control characters in users' text cannot forge a line. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss} %-5level %replace(%msg){'\p{Cntrl}', '?'}%n%ex</pattern>
    </encoder>
  </appender>
  <logger name="dev.leadline" level="${LEADLINE_LOG:-INFO}"/>
  <!-- Kafka logs every retry. Leadline reports the faults that matter in its own words. -->
  <root level="${LEADLINE_LIBRARY_LOG:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
