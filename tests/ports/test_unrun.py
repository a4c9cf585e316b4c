"""What can be seen of macOS and MSVC without running their programs."""

import os
import shlex
import shutil
import sys

from ports import PORTS_OUT, WARNINGS, code_of, install, output, run

MACOS = PORTS_OUT / "macos/aarch64-apple-darwin/debug"
INSTALL_NAME = b"@rpath/liboddcut.0.dylib\0"
FILES_OF_TARGETS = """
cmake_minimum_required(VERSION 3.19)
project(files NONE)
find_package(oddcut REQUIRED)
foreach(property IMPORTED_LOCATION IMPORTED_IMPLIB)
  foreach(target oddcut::oddcut oddcut::static)
    get_target_property(file ${target} ${property})
    if(file)
      file(APPEND files.txt "${file}\\n")
    endif()
  endforeach()
endforeach()
"""


def files_for_cmake(folder, *options):
    (folder / "CMakeLists.txt").write_text(FILES_OF_TARGETS)
    run(
        "cmake",
        "-S",
        folder,
        "-B",
        folder / "build",
        f"-Doddcut_DIR={folder}/lib/cmake/oddcut",
        *options,
    )
    files = (folder / "files.txt").read_text().splitlines()
    assert all(map(os.path.isfile, files))
    return [os.path.basename(file) for file in files]


def test_programs_link_for_macos(tmp_path):
    install(MACOS, tmp_path)
    (tmp_path / "square.c").write_text(code_of("c", "docs/start.md"))
    (tmp_path / "square.cpp").write_text(code_of("cpp", "docs/start.md"))
    env = os.environ | {"PKG_CONFIG_LIBDIR": str(tmp_path / "lib/pkgconfig")}
    flags = shlex.split(output("pkg-config", "--cflags", "--libs", "oddcut", env=env))
    zig, options = (
        [sys.executable, "-m", "ziglang"],
        ["-target", "aarch64-macos", *WARNINGS],
    )
    run(*zig, "cc", *options, "square.c", *flags, "-o", "square", cwd=tmp_path)
    run(
        *zig,
        "c++",
        *options,
        "-std=c++17",
        "-Iinclude",
        "-c",
        "square.cpp",
        cwd=tmp_path,
    )
    program = (tmp_path / "square").read_bytes()
    assert INSTALL_NAME in program and bytes(tmp_path / "lib") + b"\0" in program
    assert (tmp_path / "lib/liboddcut.0.dylib").is_file()
    files = files_for_cmake(tmp_path, "-DCMAKE_SYSTEM_NAME=Darwin")
    assert [file.split(".")[-1] for file in files] == ["dylib", "a"]


def test_cmake_names_the_files_of_msvc(windows, tmp_path):
    """MinGW's files stand in, under the names that cargo gives them for MSVC."""
    built = tmp_path / "built"
    shutil.copytree(windows.prefix / "bin", built)
    shutil.copy(windows.prefix / "lib/oddcut.dll.lib", built)
    shutil.copy(windows.prefix / "lib/liboddcut.a", built / "oddcut.lib")
    install(built, tmp_path)
    files = files_for_cmake(tmp_path, "-DCMAKE_SYSTEM_NAME=Windows", "-DMSVC=1")
    assert files == ["oddcut.dll", "oddcut.lib", "oddcut.dll.lib"]
