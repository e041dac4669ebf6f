@echo off
rem Runs the pointlocation command on the Java of JAVA_HOME, else that on the PATH, with JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%JAVA%" %JAVA_OPTS% -jar "%~dp0..\pointlocation.jar" %*
exit /b %ERRORLEVEL%
