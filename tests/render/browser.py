"""Headless Chromium, driven through its DevTools protocol on a pair of pipes."""

import base64
import fcntl
import json
import os
import shutil
import subprocess
import tempfile
import time


def find_chromium():
    return shutil.which('chromium') or shutil.which('chromium-browser')


class Browser:
    """One tab. `errors` gathers all that its pages log as an error or throw."""

    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        its_input, commands = os.pipe()
        replies, its_output = os.pipe()

        def place_pipes():
            ends = [fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (its_input, its_output)]
            os.dup2(ends[0], 3)
            os.dup2(ends[1], 4)

        flags = ['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--remote-debugging-pipe',
                 '--disable-background-networking', '--disable-component-update', '--disable-sync',
                 '--host-resolver-rules=MAP * ~NOTFOUND', f'--user-data-dir={self.profile.name}']
        if os.geteuid() == 0:
            flags.append('--no-sandbox')
        self.process = subprocess.Popen([find_chromium(), *flags], preexec_fn=place_pipes, close_fds=False,
                                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(its_input)
        os.close(its_output)
        self.commands = os.fdopen(commands, 'wb', buffering=0)
        self.replies = os.fdopen(replies, 'rb', buffering=0)
        self.unread = b''
        self.calls = 0
        self.errors = []
        self.session = {}
        tab = self.call('Target.createTarget', url='about:blank')
        self.session = self.call('Target.attachToTarget', flatten=True, **tab)
        self.call('Runtime.enable')
        self.call('Log.enable')
        self.resize(1400, 800)

    def resize(self, width, height):
        self.call('Emulation.setDeviceMetricsOverride', width=width, height=height, deviceScaleFactor=1, mobile=False)

    def close(self):
        self.process.terminate()
        self.process.wait()
        self.commands.close()
        self.replies.close()
        self.profile.cleanup()

    def call(self, method, **params):
        self.calls += 1
        request = {'id': self.calls, 'method': method, 'params': params, **self.session}
        self.commands.write(json.dumps(request).encode() + b'\0')
        while True:
            message = self.receive()
            if message.get('id') == self.calls:
                return message['result']
            details = message.get('params', {})
            level = details.get('type') or details.get('entry', {}).get('level')
            if level == 'error' or message.get('method') == 'Runtime.exceptionThrown':
                self.errors.append(details)

    def receive(self):
        while b'\0' not in self.unread:
            block = self.replies.read(1 << 20)
            if not block:
                raise RuntimeError('Chromium has gone')
            self.unread += block
        text, self.unread = self.unread.split(b'\0', 1)
        return json.loads(text)

    def value(self, expression):
        outcome = self.call('Runtime.evaluate', expression=expression, returnByValue=True, awaitPromise=True)
        if 'exceptionDetails' in outcome:
            raise RuntimeError(outcome['exceptionDetails'])
        return outcome['result'].get('value')

    def wait_for(self, expression):
        deadline = time.monotonic() + 30
        while not self.value(f'Boolean({expression})'):
            if time.monotonic() > deadline or self.errors:
                raise RuntimeError(f'never true: {expression}; errors: {self.errors}')
            time.sleep(0.02)

    def open(self, path):
        self.call('Page.navigate', url=path.as_uri())
        self.wait_for(f'location.href === {json.dumps(path.as_uri())} && window.player')

    def settle(self):
        self.value('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))')

    def touch(self, moments):
        """Each moment has the places of all fingers."""
        for kind, fingers in zip(['touchStart', *['touchMove'] * (len(moments) - 1), 'touchEnd'], [*moments, []]):
            self.call('Input.dispatchTouchEvent', type=kind,
                      touchPoints=[{'x': x, 'y': y, 'id': finger} for finger, (x, y) in enumerate(fingers)])
            self.settle()

    def press(self, key, modifiers=0):
        for kind in ('keyDown', 'keyUp'):
            self.call('Input.dispatchKeyEvent', type=kind, key=key, modifiers=modifiers)
        self.settle()

    def click(self, x, y):
        for kind in ('mousePressed', 'mouseReleased'):
            self.call('Input.dispatchMouseEvent', type=kind, x=x, y=y, button='left', clickCount=1)
        self.settle()

    def click_on(self, element, share=0.5):
        box = self.value(f'document.getElementById("{element}").getBoundingClientRect().toJSON()')
        self.click(box['x'] + share * box['width'], box['y'] + box['height'] / 2)

    def text(self, element):
        return self.value(f'document.getElementById("{element}").textContent')

    def screenshot(self):
        return base64.b64decode(self.call('Page.captureScreenshot')['data'])
