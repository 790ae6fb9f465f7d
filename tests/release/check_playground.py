"""The playground in headless Chromium, opened as a file. With ESPALIER_PICTURES, it saves pictures in that folder."""
import base64
import functools
import http.server
import os
import random
import shutil
import threading
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from release.packages import DIST
from tests import toolkit
from tests.release import unpacking
from tests.release.case import ReleaseTest

QUIET = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update "
         "--disable-sync")
MARKUP = "<img src=x onerror=alert(1)></script>&amp;"


class Playground(ReleaseTest):
    def setUp(self):
        super().setUp()
        self.site = self.unpack()
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in [*QUIET.split(), f"--user-data-dir={self.folder}/profile", *["--no-sandbox"] * (os.geteuid() == 0)]:
            options.add_argument(flag)
        options.add_experimental_option("prefs", {"download.default_directory": str(self.folder / "downloads")})
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.addCleanup(self.browser.quit)
        self.resize(1280, 900)
        self.browser.set_network_conditions(offline=True, latency=0, throughput=0)
        self.browser.get((self.site / "index.html").as_uri())
        self.finishes()

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def resize(self, width, height):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 500})

    def one(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return Array.from(document.querySelectorAll(arguments[0]), at => at.textContent)", selector)

    def until(self, condition):
        WebDriverWait(self.browser, 30, 0.05).until(lambda _: condition())

    def finishes(self, saying="Done"):
        self.until(lambda: not self.one("#progress").is_displayed())
        self.assertIn(saying, self.one("#status").text, self.texts("#diagnostics"))

    def type(self, selector, text):
        self.one(selector).clear()
        self.one(selector).send_keys(text)

    def choose(self, selector, value):
        Select(self.one(selector)).select_by_visible_text(value)

    def paste(self, name, text):
        self.choose("#example", "Your own table")
        self.type("#file-name", name)
        self.one("#text").click()
        self.browser.execute_cdp_cmd("Input.insertText", {"text": text})

    def drop(self, *names):
        data = {"items": [], "files": [str(self.folder / name) for name in names], "dragOperationsMask": 1}
        for step in ("dragEnter", "dragOver", "drop"):
            self.browser.execute_cdp_cmd("Input.dispatchDragEvent", {"type": step, "x": 200, "y": 250, "data": data})
        self.until(lambda: self.one("#file-name").get_property("value") == names[0])

    def answer(self, key):
        self.type("#key", key + "\n")
        self.until(lambda: not self.one("#answer").text.startswith("Looking"))
        return self.one("#answer").text

    def check_downloads(self):
        """The copied command finds them up to date."""
        for link in self.browser.find_elements(By.CSS_SELECTOR, "#files a"):
            link.click()
            saved = self.folder / "downloads" / link.get_attribute("download")
            self.until(lambda: saved.exists() and saved.stat().st_size)
            saved.rename(self.folder / saved.name)
        self.one("#copy").click()
        self.until(lambda: self.one("#copy").text == "Copied")
        self.browser.execute_cdp_cmd("Browser.grantPermissions", {"permissions": ["clipboardReadWrite"]})
        copied = self.browser.execute_async_script("navigator.clipboard.readText().then(arguments[0])")
        toolkit.run("env", f"PATH={self.reference.parent}", shutil.which("sh"), "-c", f"{copied} --check", cwd=self.folder)

    def test_every_example(self):
        titles = self.texts("#example option")[:-1]
        self.assertGreater(len(titles), 4)
        for title in titles:
            with self.subTest(title):
                self.choose("#example", title)
                self.finishes()
                self.assertEqual(self.texts("#diagnostics li"), [])
                self.assertIn(" bytes", self.one("#summary").text)
                self.assertTrue(self.texts("#rows td") and self.texts("#chart .chosen circle") and self.texts("#files a"))

    def test_a_pasted_table_with_chosen_options(self):
        self.paste("my colors.csv", text := "name,rgb\nred,0xff0000\ngrün,0x00ff00\n")
        self.file("my colors.csv", text)
        self.choose("#kind", "map")
        self.choose("#goal", "size")
        self.choose("#language", "C")
        for operation in ("lookup", "sorted"):
            self.one(f"#operations [value={operation}]").click()
        self.type("#more", "--columns 'name, rgb:u32'")
        self.finishes()
        self.assertEqual(self.texts("#rows td"), ["grün", "65280", "red", "16711680"])
        self.assertEqual([self.answer("grün"), self.answer("-blue")], ["grün → 65280", "-blue → not found"])
        self.assertRegex(self.one("#command").text, "--language c --kind map --ops sorted,lookup --optimize size")
        self.check_downloads()

    def test_dropped_files_keep_their_bytes(self):
        self.drop(self.file("t.esp", 'table t { from "wide.txt"; from "old.txt" { input-encoding cp1252 }; kind list }'),
                  self.file("wide.txt", "ключ\r\n".encode("utf-16")), self.file("old.txt", b"\x80\n"))
        self.finishes()
        self.assertEqual(self.texts("#rows td"), ["ключ", "€"])
        self.check_downloads()

    def test_diagnostics_stand_at_their_lines(self):
        self.file("n.csv", "name,n\n" + "".join(f"k{n},1\n" for n in range(50)) + "é,x\n")
        self.one("#open").send_keys(str(self.folder / "n.csv"))
        self.until(lambda: self.one("#file-name").get_property("value") == "n.csv")
        self.choose("#kind", "map")
        self.type("#more", "--columns name,n:u8")
        self.finishes("Not compiled")
        self.assertRegex(self.one("#diagnostics .error").text, "^n.csv:52:4: error: ")
        self.assertFalse(self.one("#files-section").is_displayed())
        self.one("#diagnostics button").click()
        self.until(lambda: self.texts("#gutter .error") == ["52"])
        self.assertEqual(self.browser.execute_script("return text.value.slice(text.selectionStart, text.selectionEnd)"), "x")
        for wrong, says in [("--optimise size", "did you mean '--optimize'"), ("'open", "never closed")]:
            self.type("#more", wrong)
            self.finishes("Not compiled")
            self.assertIn(says, self.one("#diagnostics").text)

    def test_users_text_stays_text(self):
        self.paste(name := "<b>'$(x).txt", text := f"{MARKUP}\n{MARKUP}\nt.txt:1:1: error: <i>\n")
        self.file(name, text)
        self.finishes()
        self.assertIn(MARKUP, self.texts("#rows td"))
        self.assertIn(MARKUP, self.one("#diagnostics .warning").text)
        self.assertEqual(self.answer(MARKUP), f"{MARKUP} → found")
        self.assertEqual(self.texts("body img, body b, body i, body script, #diagnostics .error"), [])
        self.check_downloads()

    def test_long_work_shows_progress_and_can_be_cancelled(self):
        self.drop(self.file("long.txt", b"\n".join(toolkit.words(random.Random(1), 400_000))))
        self.until(lambda: "trying" in self.one("#status").text)
        self.assertIn("This is the start of", self.one("#text-note").text)
        self.one("#cancel").click()
        self.finishes("Cancelled")
        self.choose("#example", "Keywords")
        self.finishes()
        self.assertEqual(self.answer("return"), "return → 64")

    def test_from_a_server_it_can_send_nothing(self):
        asked = []

        class Files(http.server.SimpleHTTPRequestHandler):
            def log_message(self, *_):
                asked.append(self.path)

        handler = functools.partial(Files, directory=DIST / "playground")
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            self.browser.delete_network_conditions()
            self.browser.get(f"http://127.0.0.1:{server.server_port}/")
            self.finishes()
            sent = self.browser.execute_async_script("fetch('/sent').then(() => true, () => false).then(arguments[0])")
            server.shutdown()
        self.assertEqual((sent, sorted(asked)), (False, ["/", "/page.js", "/payload.js", "/style.css"]))
        self.assertIn("Content Security Policy", self.browser.get_log("browser")[0]["message"])

    def test_it_has_the_webassembly_of_the_npm_package(self):
        packaged = (unpacking.unpack("npm", self.folder / "npm") / "lib/espalier/espalier.wasm").read_bytes()
        self.assertTrue(base64.b64decode(self.browser.execute_script("return payload.wasm")) == packaged)

    def test_it_fits_a_desktop_and_a_phone(self):
        self.answer("constexpr")
        for name, width in [("desktop", 1280), ("phone", 375)]:
            self.resize(width, 600)
            self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), width)
            if "ESPALIER_PICTURES" in os.environ:
                self.resize(width, self.browser.execute_script("return document.documentElement.scrollHeight"))
                self.browser.execute_async_script("requestAnimationFrame(() => setTimeout(arguments[0], 500))")
                self.browser.save_screenshot(str(Path(os.environ["ESPALIER_PICTURES"], f"{name}.png")))
