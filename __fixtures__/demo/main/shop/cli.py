import click

from shop.rates import fetch_rate


@click.command()
@click.argument("price", type=float)
@click.argument("currency")
def quote(price, currency):
    click.echo(f"{price * fetch_rate(currency):.2f} {currency}")
