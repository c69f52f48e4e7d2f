@echo off
rem Runs wold. JAVA_HOME picks the JDK; WOLD_OPTS or JAVA_OPTS add to lib\jvm.options, as in WOLD_OPTS=-Xmx512m.
setlocal
set "WOLD_JAVA=java"
if defined JAVA_HOME set "WOLD_JAVA=%JAVA_HOME%\bin\java"
"%WOLD_JAVA%" "@%~dp0..\lib\jvm.options" %JAVA_OPTS% %WOLD_OPTS% -jar "%~dp0..\lib\wold.jar" %*
exit /b %ERRORLEVEL%
