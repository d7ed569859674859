"""Each way to install gives something that works outside the checkout."""

import re
import shutil
import subprocess
import sys

from support import ROOMS, ROOT


def sh(*words, **options):
    done = subprocess.run(
        list(map(str, words)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options
    )
    assert done.returncode == 0, done.stdout[-4000:]
    return done.stdout


def example(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL).group(1)


def expect_to_work(folder, *requirement):
    sh(sys.executable, "-m", "venv", environment := folder / "environment")
    sh(environment / "bin" / "pip", "install", *requirement, cwd=folder)
    assert "1 blocking pair, the fewest possible" in sh(
        environment / "bin" / "python", "-c", example("README.md", "python"), cwd=folder
    )
    assert "the fewest possible" in sh(
        environment / "bin" / "banns", "solve", ROOMS, "-o", "result.xlsx", cwd=folder
    )
    return environment


def test_the_wheel_needs_no_system_library_of_ours(tmp_path):
    sh("make", "wheel", cwd=ROOT)
    environment = expect_to_work(
        tmp_path, "--no-index", max((ROOT / "dist").glob("*.whl"), key=lambda path: path.stat().st_mtime)
    )
    package = next(environment.glob("lib/*/site-packages/banns"))
    assert {"libcadical-dev.txt", "nanobind.txt"} <= {path.name for path in (package / "licences").iterdir()}
    for binary in (package / "bin" / "banns", *package.glob("_core*.so")):
        outside = [
            line.split()[0]
            for line in sh("ldd", binary).splitlines()
            if "=>" in line and "banns.libs" not in line
        ]
        assert all(re.match(r"lib(c|m|z|gcc_s|stdc\+\+|expat)\.so", name) for name in outside), outside


def test_pip_installs_from_a_git_url(tmp_path):
    ignored = shutil.ignore_patterns("build", "dist", ".git", "node_modules", ".*_cache")
    shutil.copytree(ROOT, source := tmp_path / "source", ignore=ignored)
    for words in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "Copy"],
    ):
        sh("git", *words, cwd=source)
    # Without optimisation the build is three times quicker, and proves as much.
    expect_to_work(
        tmp_path, f"git+{source.as_uri()}", "--config-settings=cmake.define.CMAKE_CXX_FLAGS_RELEASE=-DNDEBUG"
    )


def test_missing_packages_are_named(tmp_path):
    hidden = "-DCMAKE_IGNORE_PATH=/usr/include;/include"
    done = subprocess.run(["cmake", "-S", ROOT, "-B", tmp_path, hidden], capture_output=True, text=True)
    assert re.search(r"apt-get install\s+libcadical-dev", done.stderr)


def test_a_program_outside_the_tree_builds_against_the_installed_library(tmp_path):
    sh("cmake", "--install", ROOT / "build", "--prefix", prefix := tmp_path / "prefix")
    (tmp_path / "CMakeLists.txt").write_text(example("docs/cpp.md", "cmake"))
    (tmp_path / "main.cpp").write_text(example("docs/cpp.md", "cpp"))
    sh("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    sh("cmake", "--build", tmp_path / "build")
    assert sh(tmp_path / "build" / "allocate") == "Ana - farm\nBo - lab\nblocking pairs: 1\n"


def test_the_debian_package_has_the_program_its_manual_and_the_notices(tmp_path):
    sh(ROOT / "scripts" / "install-packages", "deb")
    sh("cpack", "--config", ROOT / "build" / "CPackConfig.cmake", "-B", tmp_path)
    package = next(tmp_path.glob("banns_*.deb"))
    listing = sh("dpkg-deb", "--contents", package)
    for path in (
        "usr/bin/banns",
        "man1/banns.1",
        "completions/banns",
        "licences/libcadical-dev.txt",
        "banns-config.cmake",
    ):
        assert path in listing
    assert "libsimdjson" in sh("dpkg-deb", "--field", package, "Depends")
