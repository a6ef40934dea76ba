@echo off
rem Runs oamp on the Java runtime that came with it.
setlocal
set "image=%~dp0.."
set serving=
if "%~1"=="serve" set serving="@%image%\conf\serve.options"
"%image%\runtime\bin\java.exe" "@%image%\conf\jvm.options" %serving% "-Doamp.plugins=%image%\plugins" %JAVA_OPTS% --module org.oamp.cli/org.oamp.cli.Main %*
exit /b %ERRORLEVEL%
