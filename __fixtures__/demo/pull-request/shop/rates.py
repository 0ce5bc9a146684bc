import httpx

from shop.settings import load_settings


def fetch_rate(currency):
    with httpx.Client(timeout=10) as client:
        return client.get(load_settings()["rates_url"]).json()[currency]
