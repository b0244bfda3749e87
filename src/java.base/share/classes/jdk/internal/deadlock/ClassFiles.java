/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.security.CodeSource;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import jdk.internal.jimage.ImageReaderFactory;

/**
 * Finds the bytes of a loaded class without asking its loader, which may be application code or be locked by a stuck
 * thread. It knows folders, jar files, the run-time image and the source launcher.
 */
final class ClassFiles {
    private static final String SOURCE_LAUNCHER = "com.sun.tools.javac.launcher.Main$MemoryClassLoader";

    private ClassFiles() {
    }

    /** Returns the class file, or null. */
    static byte[] read(Class<?> c) {
        try {
            return find(c, c.getName().replace('.', '/') + ".class");
        } catch (IOException | RuntimeException unreadable) {
            return null;
        }
    }

    private static byte[] find(Class<?> c, String name) throws IOException {
        ClassLoader loader = c.getClassLoader();
        if (loader != null && loader.getClass().getName().equals(SOURCE_LAUNCHER)) {
            return readAll(loader.getResourceAsStream(name));   // A look-up in a map.
        }
        CodeSource source = c.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        if (location != null && location.getProtocol().equals("jrt")) {
            return ImageReaderFactory.getImageReader().getResource('/' + c.getModule().getName() + '/' + name);
        }
        if (location == null || !location.getProtocol().equals("file")) {
            return null;
        }
        File file = new File(URI.create(location.getPath()).getPath());
        if (file.isDirectory()) {
            return readAll(new FileInputStream(new File(file, name)));
        }
        try (JarFile jar = new JarFile(file, false, ZipFile.OPEN_READ, JarFile.runtimeVersion())) {
            ZipEntry entry = jar.getEntry(name);
            return entry == null ? null : readAll(jar.getInputStream(entry));
        }
    }

    private static byte[] readAll(InputStream in) throws IOException {
        try (in) {
            return in == null ? null : in.readAllBytes();
        }
    }
}
