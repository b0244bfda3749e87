# The root of Standstill's jtreg suite; make/test.sh runs it. See docs/internals/testing.md.
requiredVersion=7.4+1
groups=TEST.groups
keys=randomness

# "@library /test/lib" is OpenJDK's own test library, in the source that the build downloads.
# "@library /test-jars/NAME.jar" is a jar of jars.txt, which make/test.sh fetches.
external.lib.roots=../../build/upstream ../../build
