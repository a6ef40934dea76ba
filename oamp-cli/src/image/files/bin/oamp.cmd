@echo off
rem Runs oamp on the Java runtime that came with it.
setlocal
set "image=%~dp0.."
"%image%\runtime\bin\java.exe" "@%image%\conf\jvm.options" "-Doamp.plugins=%image%\plugins" %JAVA_OPTS% --module org.oamp.cli/org.oamp.cli.Main %*
exit /b %ERRORLEVEL%
