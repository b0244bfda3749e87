/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test id=17
 * @summary Every scene, through dumps of the stock JDK 17
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.LaunchStock JDK_17 platform scenes.DumpPlay
 */

/*
 * @test id=17-zgc
 * @summary Addresses have colours
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.LaunchStock JDK_17 platform -XX:+UseZGC -Xmx512m scenes.DumpPlay
 */

/*
 * @test id=17-compiled
 * @summary Compiled frames have fewer roots
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.LaunchStock JDK_17 platform -XX:+UseParallelGC -Xcomp -XX:CompileCommand=quiet
 *      -XX:CompileCommand=compileonly,scenes.*::* -XX:CompileCommand=compileonly,java.util.concurrent.*::*
 *      -XX:CompileCommand=compileonly,java.lang.Object::* scenes.DumpPlay
 */

/*
 * @test id=25
 * @summary Every scene, through dumps of JDK 25
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.LaunchStock JDK_25 platform -XX:+UseShenandoahGC scenes.DumpPlay
 */

/*
 * @test id=25-virtual
 * @summary Every scene, on virtual threads
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.LaunchStock JDK_25 virtual scenes.DumpPlay
 */
