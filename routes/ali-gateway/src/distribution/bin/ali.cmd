@echo off
rem Runs the ali command from this folder's jars. It needs only a Java runtime, 17 or later.
setlocal
for %%H in ("%~dp0..") do set "ALI_HOME=%%~fH"
set "ALI_JAVA=java"
if defined JAVA_HOME set "ALI_JAVA=%JAVA_HOME%\bin\java"
set "ALI_CLASSES=%ALI_HOME%\lib\*"
if defined ALI_LIB set "ALI_CLASSES=%ALI_CLASSES%;%ALI_LIB%\*"
"%ALI_JAVA%" %JAVA_OPTS% "-Dali.home=%ALI_HOME%" -cp "%ALI_CLASSES%" io.aligateway.cli.Ali %*
exit /b %ERRORLEVEL%
