# The root of Standstill's jtreg suite; make/test.sh runs it. See docs/testing.md.
requiredVersion=7.4+1
groups=TEST.groups
keys=randomness

# "@library /test/lib" is OpenJDK's own test library, in the source that the build downloads.
external.lib.roots=../../build/upstream
