"""Headless Chromium, for the tests of pages."""

import json

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By


class Reader:
    """Looks at the page and uses it."""

    def __init__(self, driver):
        self.driver = driver

    def open(self, path, place="", width=1200):
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.driver.get(f"{path.as_uri()}#{place}")
        return self

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        """Of the elements that can be seen."""
        script = """return [...document.querySelectorAll(arguments[0])]
            .filter((part) => part.checkVisibility({ visibilityProperty: true })).map((part) => part.innerText)"""
        return [" ".join(text.split()) for text in self.driver.execute_script(script, selector)]

    def text(self, selector):
        return " ".join(self.texts(selector))

    def click(self, selector, text=""):
        index = next(index for index, each in enumerate(self.texts(selector)) if text in each)
        [part for part in self.driver.find_elements(By.CSS_SELECTOR, selector) if part.is_displayed()][index].click()

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def choose(self, name, value):
        self.find(f'#{name} [value="{value}"]').click()


def started(chromium, chromedriver):
    """Return a browser that logs its requests and can reach no host."""
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in ("headless=new", "no-sandbox", "disable-dev-shm-usage", "force-prefers-reduced-motion"):
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(chromedriver))


def requests(driver):
    """Return the addresses that the browser has asked for since the last call."""
    messages = [json.loads(entry["message"])["message"] for entry in driver.get_log("performance")]
    return [each["params"]["request"]["url"] for each in messages if each["method"] == "Network.requestWillBeSent"]
