import assert from 'node:assert/strict';
import { test } from 'node:test';
import { usualDependencies } from '../../src/packages/pins.ts';

function closure(pkg) {
  const found = new Set([pkg]);
  for (const member of found) for (const need of usualDependencies(member)) found.add(need);
  return found;
}

test('pins of old and new releases, and of other platforms, follow from what a project imports', () => {
  const pins = {
    django: 'asgiref sqlparse pytz tzdata',
    flask: 'werkzeug markupsafe itsdangerous colorama zipp',
    fastapi: 'starlette anyio idna pydantic-core annotated-types',
    celery: 'kombu amqp vine wcwidth six',
    jupyter: 'tornado pyzmq parso soupsieve rpds-py appnope pywinpty',
    seaborn: 'kiwisolver pillow python-dateutil',
    torch: 'mpmath nvidia-cudnn-cu12',
    'google-cloud-storage': 'pyasn1 protobuf google-crc32c certifi',
    scrapy: 'zope-interface pycparser cssselect',
  };
  for (const [pkg, expected] of Object.entries(pins)) {
    const explained = closure(pkg);
    assert.deepEqual(
      expected.split(' ').filter((pin) => !explained.has(pin)),
      [],
      pkg,
    );
  }
});

test('unrelated packages are not explained', () => {
  assert.equal(closure('flask').has('requests'), false);
  assert.equal(closure('django').has('pillow'), false);
  assert.deepEqual(usualDependencies('zq-ledger'), []);
});
