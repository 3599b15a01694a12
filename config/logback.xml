<configuration>
  <!-- Logs go to standard error, because standard output belongs to results. -->
  <appender name="STDERR" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!-- Control characters are replaced, so that no user's text can forge a log line. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %replace(%msg){'\p{Cntrl}', ' '}%n</pattern>
    </encoder>
  </appender>
  <logger name="idpc" level="${IDPC_LOG_LEVEL:-INFO}"/>
  <root level="WARN">
    <appender-ref ref="STDERR"/>
  </root>
</configuration>
