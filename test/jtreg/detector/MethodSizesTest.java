/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary No hook takes a method of the class library over one of the compilers' limits for inlining
 * @library /test/lib
 * @modules jdk.jdeps/com.sun.tools.classfile
 * @build jdk.test.lib.Asserts
 * @run main MethodSizesTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertGT;

import com.sun.tools.classfile.Attribute;
import com.sun.tools.classfile.ClassFile;
import com.sun.tools.classfile.Code_attribute;
import com.sun.tools.classfile.Method;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The compilers go by the size of the bytecodes, before they fold the flags. The baseline is the boot JDK. */
public class MethodSizesTest {
    /** MaxTrivialSize, MaxInlineSize and FreqInlineSize. */
    private static final List<Integer> LIMITS = List.of(6, 35, 325);
    private static final Pattern HOOK = Pattern.compile("jdk/internal/deadlock/|RecordedTasks");

    public static void main(String[] args) throws Exception {
        List<String> crossed = new ArrayList<>();
        int grown = 0;
        URI jrt = URI.create("jrt:/");
        try (FileSystem stock = FileSystems.newFileSystem(jrt, Map.of("java.home", System.getenv("STOCK_JDK")));
                Stream<Path> files = Files.walk(FileSystems.getFileSystem(jrt).getPath("/modules/java.base/java"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
                Path original = stock.getPath(file.toString());
                if (!Files.exists(original) || !HOOK.matcher(new String(Files.readAllBytes(file))).find()) {
                    continue;
                }
                Map<String, Integer> sizes = sizes(file);
                for (Map.Entry<String, Integer> before : sizes(original).entrySet()) {
                    int size = sizes.getOrDefault(before.getKey(), 0);
                    grown += size > before.getValue() ? 1 : 0;
                    if (LIMITS.stream().anyMatch(limit -> before.getValue() <= limit && size > limit)) {
                        crossed.add(file.getFileName() + " " + before + " -> " + size);
                    }
                }
            }
        }
        assertGT(grown, 50, "the hooks were not found");
        assertEquals(crossed, List.of());
    }

    private static Map<String, Integer> sizes(Path file) throws Exception {
        ClassFile type = ClassFile.read(file);
        Map<String, Integer> sizes = new HashMap<>();
        for (Method method : type.methods) {
            if (method.attributes.get(Attribute.Code) instanceof Code_attribute code) {
                sizes.put(method.getName(type.constant_pool) + method.descriptor.getValue(type.constant_pool),
                        code.code_length);
            }
        }
        return sizes;
    }
}
